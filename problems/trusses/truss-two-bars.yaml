title: Two bars at an angle
method: statics
joints: {A: [0, 0], B: [L*cos(alpha), L*sin(alpha)], C: [2*L*cos(alpha), 0]}
bars: [AB, BC]
supports: {A: pinned, C: pinned}
loads: [{joint: B, force: P}]
find: [N_AB, dy_B]
