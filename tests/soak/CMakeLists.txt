# soak
