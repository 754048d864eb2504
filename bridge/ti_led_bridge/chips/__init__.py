"""The chips while they run. `manager` starts and reloads them all, and `chip` is one."""
