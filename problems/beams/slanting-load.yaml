title: Propped cantilever with a load at an angle
method: slope-deflection
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{member: AB, force: P, at: L/2, direction: theta}]
