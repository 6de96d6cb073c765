"""Speed as ratios against peers, from one run on one core."""
