// The time that Node takes to run nothing.
