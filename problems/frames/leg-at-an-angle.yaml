title: Frame with a leg at an angle
method: slope-deflection
joints: {A: [0, 0], B: [L*cos(alpha), L*sin(alpha)], C: [L*cos(alpha) + L, L*sin(alpha)]}
supports: {A: fixed, C: roller}
loads: [{joint: B, force: P}]
