package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// Normality is Lilliefors's test of the residuals of the analysis of variance:
// the Kolmogorov–Smirnov distance from a normal distribution whose mean and
// variance are estimated.
type Normality struct {
	D float64 `json:"d"`
	N int     `json:"n"`
	Test
	// QQ holds the points of a normal Q–Q plot, in increasing order: all of them
	// up to 250 residuals, and past that about 800 at most, with the extremes kept.
	QQ []QQPoint `json:"-"`
}

// QQPoint is one point of a normal Q–Q plot. Normal residuals lie near the line
// Residual = Normal.
type QQPoint struct {
	Normal   float64 // the quantile of the standard normal distribution
	Residual float64 // in standard deviations
}

func lilliefors(residuals []float64) Normality {
	n := len(residuals)
	if n < 5 {
		return Normality{N: n, Test: notApplicable("there are fewer than five residuals")}
	}
	scores := sorted(residuals)
	centre := mean(scores)
	sd := standardDeviation(scores, centre)
	if sd == 0 {
		return Normality{N: n, Test: notApplicable(noVariation)}
	}
	d := 0.0
	for i := range scores {
		scores[i] = (scores[i] - centre) / sd
		expected := normalCDF(scores[i])
		d = max(d, float64(i+1)/float64(n)-expected, expected-float64(i)/float64(n))
	}
	return Normality{D: d, N: n, Test: Test{P: newP(lillieforsTail(d, float64(n)))}, QQ: qqPoints(scores)}
}

// lillieforsTail approximates the p-value as R's nortest does: by the formula of
// Dallal and Wilkinson up to 0.1, and by Stephens's statistic above that.
func lillieforsTail(d, n float64) float64 {
	m := min(n, 100)
	scaled := d * math.Pow(n/m, 0.49) * math.Sqrt(m+2.78019)
	p := math.Exp(polynomial(scaled, -0.122119, 2.99587, -7.01256) + 0.974598/math.Sqrt(m) + 1.67997/m)
	if p <= 0.1 {
		return p
	}
	switch stephens := d * (math.Sqrt(n) - 0.01 + 0.85/math.Sqrt(n)); {
	case stephens <= 0.302:
		return 1
	case stephens <= 0.5:
		return polynomial(stephens, 2.76773, -19.828315, 80.709644, -138.55152, 81.218052)
	case stephens <= 0.9:
		return polynomial(stephens, -4.901232, 40.662806, -97.490286, 94.029866, -32.355711)
	default:
		return polynomial(stephens, 6.198765, -19.558097, 23.186922, -12.234627, 2.423045)
	}
}

// polynomial takes its coefficients from the constant term up.
func polynomial(x float64, coefficients ...float64) float64 {
	value := 0.0
	for _, coefficient := range slices.Backward(coefficients) {
		value = value*x + coefficient
	}
	return value
}

// qqPoints uses the plotting positions of R's qqnorm, and leaves out points too
// close to the one before to be told apart in a figure.
func qqPoints(scores []float64) []QQPoint {
	const resolution = 0.01
	offset := 0.5
	if len(scores) <= 10 {
		offset = 0.375
	}
	var points []QQPoint
	last := math.Inf(-1)
	for i, score := range scores {
		normal := mathext.NormalQuantile((float64(i+1) - offset) / (float64(len(scores)+1) - 2*offset))
		if normal-last >= resolution {
			points, last = append(points, QQPoint{normal, score}), normal
		}
	}
	return points
}
