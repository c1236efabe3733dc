title: Three bars, the outer two at an angle
method: force
joints: {A: [-h*tan(alpha), h], B: [0, h], C: [h*tan(alpha), h], D: [0, 0]}
bars: [AD, BD, CD]
supports: {A: pinned, B: pinned, C: pinned}
loads: [{joint: D, force: P}]
find: [N_BD, N_AD]
