"""An L-system as plain data: what every notation is read into."""
