"""Models of the chips, behind the same wires as the real ones.

They are written from the data sheets and share no constant with the drivers, so that one
mistake cannot pass twice.
"""
