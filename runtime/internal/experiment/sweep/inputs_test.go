package sweep

import (
	"slices"
	"strconv"
	"testing"

	"wirewrap/internal/scenario"
)

func TestTheSampleHasEveryValueOfEveryAxis(t *testing.T) {
	for _, lengths := range [][]int{{1}, {2, 2}, {10, 10}, {300}, {3, 7, 11}, {2, 500, 50}} {
		var matrix scenario.Matrix
		for _, length := range lengths {
			var axis scenario.Axis
			for i := range length {
				axis.Values = append(axis.Values, strconv.Itoa(i))
			}
			matrix = append(matrix, axis)
		}
		points := sample(matrix)
		if len(points) > maxSample || matrix.Size() <= smallMatrix && len(points) != matrix.Size() {
			t.Errorf("%v: the sample has %d points", lengths, len(points))
		}
		for i, axis := range matrix {
			for _, value := range axis.Values {
				has := func(point int) bool { return matrix.Point(point)[i] == value }
				if !slices.ContainsFunc(points, has) {
					t.Errorf("%v: axis %d never has the value %s", lengths, i, value)
				}
			}
		}
	}
}
