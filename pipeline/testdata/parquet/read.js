// Prints a Parquet file as JSON, read by hyparquet: the header, then the rows.
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, parquetSchema } from 'hyparquet'

const file = await asyncBufferFromFile(process.argv[2])
const header = parquetSchema(await parquetMetadataAsync(file)).children.map(column => column.element.name)
const rows = (await parquetReadObjects({ file })).map(row => header.map(name => row[name]))
// Integers pass through a double, as they do in R.
console.log(JSON.stringify([header, ...rows], (_, value) => typeof value === 'bigint' ? Number(value) : value))
