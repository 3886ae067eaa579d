# A bush in three dimensions, whose leaves are polygons that the turtle outlines.

n = 7, δ = 32°, width = 3.5, thinning = 0.72
T = (0, 1, 0), e = 0.11    # shoots lean toward the light
palette: #4d3826, #59422b, #624d30, #3f5a2a, #35682b, #3d7530, #4f8a35, #659e3b, #74a640, #8bb44c

axiom: [&(30)A] /(100) [&(38)A] /(90) [&(32)A] /(85) [&(40)A] [&(8)A]

# A bud grows a leafy shoot, thinner (!) and greener (') than the last, and then forks.
A → !'F[L]F[L] [&(uniform(20,40))A] /(137) [&(uniform(25,45))A] /(110) [&(10)A] : 0.4
A → !'F[L]F[L] [&(uniform(10,25))A] /(160) [&(uniform(25,50))A]                 : 0.6

# No two stems are alike. A leaf is six edges between braces.
draw F: /(random(360)) &(random(9)) F(uniform(3, 9))
draw L: &(uniform(30, 70)) $ '' { -f(3) +f(3) +f(3) -|-f(3) +f(3) +f(3) }
