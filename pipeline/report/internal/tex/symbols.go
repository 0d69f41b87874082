package tex

import (
	"html"
	"strings"
)

const (
	scriptCapitals = "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵"
	functionTag    = `mo lspace="0" rspace="0.17em"`
)

var (
	// These are set as small scripts: as MathML accents, Chromium lets them touch the letter.
	accents = pairs(`\bar ‾ \hat ^ \tilde ~ \dot ˙ \vec →`)
	fences  = pairs(`( ( ) ) [ [ ] ] \{ { \} } | | \vert | \| ‖ \Vert ‖ \lfloor ⌊ \rfloor ⌋ \lceil ⌈ \rceil ⌉ \langle ⟨ \rangle ⟩`)

	// symbols are the tokens that take no argument.
	symbols = allSymbols()
)

// pairs reads a list of tokens, each followed by how it looks.
func pairs(list string) map[string]string {
	fields, signs := strings.Fields(list), map[string]string{}
	for i := 0; i < len(fields); i += 2 {
		signs[fields[i]] = fields[i+1]
	}
	return signs
}

func allSymbols() map[string]Formula {
	all := map[string]Formula{}
	add := func(tag string, limits bool, signs map[string]string) {
		for name, sign := range signs {
			f := Formula{MathML: element(tag, html.EscapeString(sign)), LaTeX: name, limits: limits}
			if len(name) > 2 {
				f.LaTeX += " " // or a letter would lengthen the command
			}
			all[name] = f
			// A sign may also be typed as itself. Of its names, the least always wins.
			if old, ok := all[sign]; len(sign) > 1 && sign != name[1:] && (!ok || f.LaTeX < old.LaTeX) {
				all[sign] = f
			}
		}
	}
	add("mi", false, pairs(`\alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ
		\iota ι \kappa κ \lambda λ \mu μ \nu ν \xi ξ \pi π \rho ρ \sigma σ \tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ
		\omega ω \ell ℓ \partial ∂`))
	add(`mi mathvariant="normal"`, false, pairs(`\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ
		\Psi Ψ \Omega Ω \infty ∞ \emptyset ∅ \nabla ∇ \forall ∀ \exists ∃ \neg ¬ \prime ′ \ldots … \dots … \cdots ⋯
		\% % \# # \& & \$ $ \_ _ . . / / ? ?`))
	add("mo", false, pairs(`+ + - − = = < < > > , , ; ; : : ! ! * ∗ \ast ∗ \star ⋆ \times × \cdot ⋅ \div ÷ \pm ± \mp ∓ \circ ∘
		\le ≤ \leq ≤ \ge ≥ \geq ≥ \ne ≠ \neq ≠ \ll ≪ \gg ≫ \approx ≈ \sim ∼ \simeq ≃ \equiv ≡ \propto ∝ \prec ≺ \succ ≻
		\preceq ⪯ \succeq ⪰ \in ∈ \notin ∉ \subset ⊂ \subseteq ⊆ \supset ⊃ \supseteq ⊇ \cup ∪ \cap ∩ \setminus ∖ \land ∧ \wedge ∧
		\lor ∨ \vee ∨ \mid ∣ \parallel ∥ \to → \rightarrow → \leftarrow ← \leftrightarrow ↔ \Rightarrow ⇒ \Leftarrow ⇐
		\Leftrightarrow ⇔ \mapsto ↦ \int ∫ \bmod mod`))
	add(`mo stretchy="false" lspace="0" rspace="0"`, false, fences)
	add("mo", true, pairs(`\sum ∑ \prod ∏ \bigcup ⋃ \bigcap ⋂`))
	add(functionTag, false, pairs(`\log log \ln ln \lg lg \exp exp \sin sin \cos cos \tan tan \arg arg`))
	add(functionTag+` movablelimits="true"`, true, pairs(`\max max \min min \lim lim \sup sup \inf inf \Pr Pr`))
	spaces := map[string]string{`\,`: "0.17", `\:`: "0.22", `\;`: "0.28", `\ `: "0.33", "~": "0.33", `\!`: "0", `\quad`: "1", `\qquad`: "2"}
	for name, width := range spaces {
		all[name] = Formula{MathML: element(`mspace width="`+width+`em"`, ""), LaTeX: name + " "}
	}
	return all
}
