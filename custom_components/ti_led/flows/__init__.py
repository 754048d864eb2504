"""The forms behind the config flow: fields, options and groups."""
