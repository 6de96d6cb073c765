"""The working of each check as a report prints it: the formula, the numbers put into it, the result and the clause."""
