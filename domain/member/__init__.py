"""A member's section as a whole: strength, service and detailing, each brought to a verdict."""
