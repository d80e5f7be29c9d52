package sweep

import (
	"context"
	"crypto/sha256"
	"fmt"

	"wirewrap/internal/scenario"
)

// These limit what a shard spends on points that it does not run.
const (
	smallMatrix = 100
	maxSample   = 500
)

// hashInputs identifies what the whole experiment is made from. It goes by the same points in
// every shard, so shards that agree on it were made from the same machines, scenarios and files.
func (s *sweeper) hashInputs(ctx context.Context) (string, error) {
	hash := sha256.New()
	for _, index := range sample(s.experiment.Matrix) {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		// The text of a refusal may hold a path that differs between hosts.
		identity := "refused"
		if player, err := s.start(index); err == nil {
			identity = key(player.Hashes())
		}
		hash.Write([]byte(identity))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}

// sample returns all the points of a small matrix. For a large one it returns a diagonal, which
// has every value of every axis, up to maxSample of them.
func sample(matrix scenario.Matrix) (points []int) {
	count := min(matrix.Size(), smallMatrix)
	for _, axis := range matrix {
		count = max(count, min(len(axis.Values), maxSample))
	}
	for i := range count {
		index := i
		if matrix.Size() > count {
			index = 0
			for _, axis := range matrix {
				index = index*len(axis.Values) + i%len(axis.Values)
			}
		}
		points = append(points, index)
	}
	return points
}
