package tail

import "slices"

// Ordering finds quantiles of equally likely values by rearranging them where they lie.
// It takes linear time, where sorting a large sample would freeze the page.
type Ordering[T float32 | float64] struct {
	Values []T
	// settled lists the indexes that already hold what sorting would put there. Each search stays between two of them.
	settled []int
}

// Quantile returns the least value with at least the given share of the values at or below it.
func (o *Ordering[T]) Quantile(level float64) T {
	k := rank(level, len(o.Values))
	low := 0
	high := len(o.Values)
	place, found := slices.BinarySearch(o.settled, k)
	if !found {
		if place > 0 {
			low = o.settled[place-1] + 1
		}
		if place < len(o.settled) {
			high = o.settled[place]
		}
		settle(o.Values[low:high], k-low)
		o.settled = slices.Insert(o.settled, place, k)
	}
	return o.Values[k]
}

// settle puts at index k what sorting would put there, with nothing greater before it and nothing less after.
func settle[T float32 | float64](values []T, k int) {
	for len(values) > 1 {
		pivot := values[len(values)/2]
		front := moveBelow(values, pivot)
		if k < front {
			values = values[:front]
			continue
		}
		if front == 0 {
			// The pivot is the least value, and may have many equals.
			if front = moveEqual(values, pivot); k < front {
				return
			}
		}
		values, k = values[front:], k-front
	}
}

// moveBelow moves the values that are below a pivot to the front, and counts them. It swaps every value, because a
// branch on each would be hard to predict.
func moveBelow[T float32 | float64](values []T, pivot T) (count int) {
	for i, value := range values {
		values[i], values[count] = values[count], value
		below := 0
		if value < pivot {
			below = 1
		}
		count += below
	}
	return count
}

// moveEqual does the same for the values that equal a pivot, when none is below it.
func moveEqual[T float32 | float64](values []T, pivot T) (count int) {
	for i, value := range values {
		if value > pivot {
			continue // the test is this way round so that even NaN moves
		}
		values[i], values[count] = values[count], value
		count++
	}
	return count
}
