//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../../tools ./kernels -package lanes -out ../algorithms/internal/lanes/kernels_amd64.s

var hasAVX2, hasAVX512 = cpu.X86.HasAVX2, cpu.X86.HasAVX512F

//go:noescape
func chainAVX2(c *Chain)

// Run does the work.
func (c *Chain) Run() {
	if hasAVX2 {
		chainAVX2(c)
	} else {
		c.run()
	}
}

//go:noescape
func passAVX2(p *Pass)

//go:noescape
func passAVX512(p *Pass)

// Run does the work.
func (p *Pass) Run() {
	switch {
	case hasAVX512:
		passAVX512(p)
	case hasAVX2:
		passAVX2(p)
	default:
		p.run()
	}
}

//go:noescape
func joinAVX2(j *Join)

//go:noescape
func joinAVX512(j *Join)

// Run does the work.
func (j *Join) Run() {
	switch {
	case hasAVX512:
		joinAVX512(j)
	case hasAVX2:
		joinAVX2(j)
	default:
		j.run()
	}
}

//go:noescape
func chargeAVX2(c *Charge)

//go:noescape
func chargeAVX512(c *Charge)

// Run does the work.
func (c *Charge) Run() {
	switch {
	case hasAVX512:
		chargeAVX512(c)
	case hasAVX2:
		chargeAVX2(c)
	default:
		c.run()
	}
}

//go:noescape
func fanAVX2(f *Fan)

//go:noescape
func fanAVX512(f *Fan)

// Run does the work.
func (f *Fan) Run() {
	switch {
	case hasAVX512:
		fanAVX512(f)
	case hasAVX2:
		fanAVX2(f)
	default:
		f.run()
	}
}

//go:noescape
func squeezeAVX2(s *Squeeze)

//go:noescape
func squeezeAVX512(s *Squeeze)

// Run does the work.
func (s *Squeeze) Run() {
	switch {
	case hasAVX512:
		squeezeAVX512(s)
	case hasAVX2:
		squeezeAVX2(s)
	default:
		s.run()
	}
}
