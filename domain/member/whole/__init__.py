"""The whole check of a member's section: every load and every clause, brought to one verdict."""
