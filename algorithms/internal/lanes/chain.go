package lanes

// Chain takes one run of jobs through some machines. Backwards, it gives their tails.
type Chain struct {
	// Finish holds when a machine is free for the job at a position, and gets
	// that time for the next. Setups may be empty. All three have one Stride.
	Finish, Setups, Times Rows
	Columns               []int // of Times, by position
	// The job at a position is ready at In, and Out gets when it leaves. Machines
	// that work side by side all start from In, and can only raise Out. For others the two are one slice.
	In, Out    []float64
	SideBySide bool

	Machines          int
	From, Count, Step int // the positions; Step is 1 or -1
}

func (c *Chain) run() {
	for m := range c.Machines {
		finish, times := c.Finish.start(m), c.Times.Numbers[c.Times.start(m):]
		free := c.Finish.Numbers[finish+c.From]
		for k, end := c.From, c.From+c.Count*c.Step; k != end; k += c.Step {
			if c.Setups.Numbers != nil {
				free += c.Setups.Numbers[c.Setups.start(m)+k]
			}
			free = max(free, c.In[k]) + times[c.Columns[k]]
			c.Finish.Numbers[finish+k+c.Step] = free
			if c.SideBySide {
				c.Out[k] = max(c.Out[k], free)
			} else {
				c.Out[k] = free
			}
		}
	}
}
