X(red) X(green)
