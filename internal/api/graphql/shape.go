package graphql

import (
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
)

// shape measures a document before it is validated, counting a fragment each time
// that it is spread. It stops at the first limit, so its own work is bounded too.
type shape struct {
	fragments ast.FragmentDefinitionList
	entered   map[string]bool
	*usage
}

// level counts the fields that answer under each name in one object.
type level map[string]*siblings

type siblings struct {
	count    int
	children level
}

func checkShape(document *ast.QueryDocument, used *usage) *gqlerror.Error {
	s := shape{fragments: document.Fragments, entered: map[string]bool{}, usage: used}
	for _, operation := range document.Operations {
		if err := s.walk(operation.SelectionSet, level{}, 1); err != nil {
			return err
		}
	}
	// The validator also looks into the fragments that no operation uses.
	for _, fragment := range document.Fragments {
		if _, used := s.entered[fragment.Name]; !used || fragment != document.Fragments.ForName(fragment.Name) {
			if err := s.walk(fragment.SelectionSet, level{}, 1); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *shape) walk(selections ast.SelectionSet, names level, depth int) (err *gqlerror.Error) {
	for _, selection := range selections {
		s.selections++
		s.addLiterals(selection)
		if err := s.excess(); err != nil {
			return err
		}
		switch selection := selection.(type) {
		case *ast.Field:
			err = s.field(selection, names, depth)
		case *ast.InlineFragment:
			err = s.walk(selection.SelectionSet, names, depth)
		case *ast.FragmentSpread:
			// An unknown or circular fragment is for the validator to report.
			if fragment := s.fragments.ForName(selection.Name); fragment != nil && !s.entered[fragment.Name] {
				s.entered[fragment.Name] = true
				err = s.walk(fragment.SelectionSet, names, depth)
				s.entered[fragment.Name] = false
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *shape) field(field *ast.Field, names level, depth int) *gqlerror.Error {
	if depth > maxDepth {
		return tooDeep()
	}
	same := names[field.Alias]
	if same == nil {
		same = &siblings{children: level{}}
		names[field.Alias] = same
	}
	same.count++
	if same.count > maxRepeats {
		return refusal("TOO_MANY_FIELDS", "The query asks for one field of one object more than %d times.", maxRepeats)
	}
	return s.walk(field.SelectionSet, same.children, depth+1)
}

func (s *shape) addLiterals(selection ast.Selection) {
	switch selection := selection.(type) {
	case *ast.Field:
		s.addArguments(selection.Arguments)
		s.addDirectives(selection.Directives)
	case *ast.InlineFragment:
		s.addDirectives(selection.Directives)
	case *ast.FragmentSpread:
		s.addDirectives(selection.Directives)
		if fragment := s.fragments.ForName(selection.Name); fragment != nil {
			s.addDirectives(fragment.Directives)
		}
	}
}

func (s *shape) addDirectives(directives ast.DirectiveList) {
	for _, directive := range directives {
		s.literals++
		s.addArguments(directive.Arguments)
	}
}

func (s *shape) addArguments(arguments ast.ArgumentList) {
	for _, argument := range arguments {
		s.addValue(argument.Value)
	}
}

func (s *shape) addValue(value *ast.Value) {
	s.literals++
	s.literalBytes += len(value.Raw)
	for _, child := range value.Children {
		s.addValue(child.Value)
	}
}
