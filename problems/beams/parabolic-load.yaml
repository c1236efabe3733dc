title: Cantilever under a parabolic load
method: statics
joints: {A: 0, B: L}
supports: {A: fixed}
loads: [{member: AB, varying: w*x^2/L^2}]
find: [dy_B]
