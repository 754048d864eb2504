"""An entry while it runs. What is here serves any chip; `local` and `remote` say where it is."""
