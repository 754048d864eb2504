"""The one settings schema, which serves YAML files and forms alike."""
