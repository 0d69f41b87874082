"use strict";

// A heading sorts its column up, then down, then back to the report's order.
const nextOrder = { none: "ascending", ascending: "descending", descending: "none" };
const collator = new Intl.Collator("en", { numeric: true });

// Whichever the direction, numbers come before text, and empty cells last.
function compareCells(a, b, sign) {
  const kind = (cell) => ("value" in cell.dataset ? 0 : /^–?$/.test(cell.textContent) ? 2 : 1);
  if (kind(a) !== kind(b)) return kind(a) - kind(b);
  if (kind(a) === 0) return sign * Math.sign(a.dataset.value - b.dataset.value);
  return sign * collator.compare(a.textContent, b.textContent);
}

function makeSortable(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.tHead.lastElementChild.cells];
  if (rows.length < 2) return;
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => {
      const order = nextOrder[heading.getAttribute("aria-sort") ?? "none"];
      const sign = order === "ascending" ? 1 : -1;
      const sorted = [...rows];
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      if (order !== "none") {
        heading.setAttribute("aria-sort", order);
        sorted.sort((a, b) => compareCells(a.cells[column], b.cells[column], sign));
      }
      sorted.forEach((row) => body.append(row));
    });
  });
}

// Paper does not scroll, so a table too wide for it is printed smaller.
function fitToPaper(table) {
  const paperWidth = 660;
  table.style.width = "min-content";
  table.style.setProperty("--print-zoom", Math.min(1, paperWidth / table.offsetWidth));
  table.style.width = "";
}

document.querySelectorAll("table.sortable").forEach((table) => {
  makeSortable(table);
  fitToPaper(table);
});
