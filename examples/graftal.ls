# The binary graftal: two rules over 0 and 1, and a meaning for every symbol.
# Try -D right=45 for a symmetric tree.

n = 6, width = 16, thinning = 0.68
axiom: 0
1 → 11
0 → 1[0]0

#define left 45
#define right 90

draw 1: F               # a line
draw 0: F ~leaf(7)      # a line that ends in a leaf
draw [: ! [ +(left)     # get thinner, remember this place, then turn left
draw ]: ] -(right)      # go back to it, then turn right

object leaf: leaf.obj
