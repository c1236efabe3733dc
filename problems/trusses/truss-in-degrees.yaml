title: Roof truss with a pitch of 40 degrees
method: statics
joints: {A: [0, 0], B: [6, 0], C: [3, 3*tan(40)]}
bars: [AB, BC, CA]
supports: {A: pinned, B: roller}
loads: [{joint: C, force: 10}]
find: [N_AB, N_CA]
