package scenario

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

// A product of so many densities would overflow or vanish, depending on their deviation.
func TestRegimesThatAreAlikeHaveTheLognormalLikelihood(t *testing.T) {
	for _, sigma := range []float64{1e-5, 0.04, 30} {
		normal := Normal{Mu: 0.007, Sigma: sigma}
		regimes := Regimes{Normals: [2]Normal{normal, normal}, Leaves: [2]float64{0.1, 0.3}}
		logs, second, want := make([]float64, 1001), make([]float64, 1001), 0.0
		for i := range logs {
			logs[i] = normal.Mu + 2*sigma*math.Sin(float64(i))
			want += distuv.Normal{Mu: normal.Mu, Sigma: sigma}.LogProb(logs[i])
		}
		check.Same(t, fmt.Sprint("the likelihood at ", sigma), regimes.LogLikelihood(logs, second), want)
		check.Same(t, "the last month's chance of the second regime", second[1000], 0.25)
	}
}
