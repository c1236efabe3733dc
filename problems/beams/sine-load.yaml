title: Propped cantilever under a sine load
method: slope-deflection
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{member: AB, varying: w*sin(pi*x/L)}]
