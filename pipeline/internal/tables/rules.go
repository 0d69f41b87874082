package tables

import (
	"strconv"

	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/store"
)

func ruleFields(rules []string) (fields []field) {
	for _, rule := range rules {
		fields = append(fields,
			field{rule + "_applied", store.Integer, ruleCell(rule, func(c shop.RuleCount) int64 { return c.Applied })},
			field{rule + "_only", store.Integer, ruleCell(rule, func(c shop.RuleCount) int64 { return c.Only })},
		)
	}
	return fields
}

// ruleCell is empty for a run that did not try the rule.
func ruleCell(rule string, count func(shop.RuleCount) int64) cellFunc {
	return func(_ *generate.Instance, r *store.Record) string {
		for _, counted := range r.Rules {
			if counted.Name == rule {
				return strconv.FormatInt(count(counted), 10)
			}
		}
		return ""
	}
}

func rootFields(bounds []string) (fields []field) {
	for _, bound := range bounds {
		fields = append(fields, field{bound + "_root", store.Number, always(func(r *store.Record) string {
			for _, root := range r.Outcome().Roots {
				if root.Name == bound {
					return param.FormatNumber(root.Value)
				}
			}
			return ""
		})})
	}
	return fields
}
