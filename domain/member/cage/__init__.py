"""The search for a whole cage. It holds no rule of the code: `check_member` judges every cage that it returns."""
