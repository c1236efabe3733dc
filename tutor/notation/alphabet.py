"""The letters and signs that the printers know."""

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε", "zeta": "ζ",
    "eta": "η", "theta": "θ", "kappa": "κ", "lambda": "λ", "lamda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ",
    "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
    "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}  # fmt: skip

SIGNS = {
    "times": "×", "le": "≤", "ge": "≥", "pm": "±", "perp": "⊥", "parallel": "∥", "Sigma": "Σ", "int": "∫",
    "rightarrow": "→", "leftarrow": "←", "uparrow": "↑", "downarrow": "↓", "Rightarrow": "⇒", "approx": "≈",
    "infty": "∞",
    "div": "÷", "partial": "∂", "prime": "′",
}  # fmt: skip

COMMANDS = {glyph: name for name, glyph in (GREEK | SIGNS).items()} | {"λ": "lambda"}
"""The LaTeX command for each glyph."""
