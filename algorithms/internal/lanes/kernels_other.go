//go:build !amd64 || purego

package lanes

// Run does the work.
func (c *Chain) Run() { c.run() }

// Run does the work.
func (p *Pass) Run() { p.run() }

// Run does the work.
func (j *Join) Run() { j.run() }

// Run does the work.
func (c *Charge) Run() { c.run() }

// Run does the work.
func (f *Fan) Run() { f.run() }

// Run does the work.
func (s *Squeeze) Run() { s.run() }
