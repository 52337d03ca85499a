package report

import "slices"

// palette lists the tones that stand for a subject, in the order in which they are handed out.
var palette = [...]Tone{Primary, Second, Third, Fourth, Fifth, sixth, seventh, eighth}

// subject is the name by which a series gets its tone.
func (s *Series) subject() string {
	if s.Subject != "" {
		return s.Subject
	}
	return s.Label
}

// AssignTones makes a colour mean the same thing in every chart of the report. A series takes the tone that its subject
// already has. A new subject gets the tone that it asks for if no other has it, and otherwise a free one. Series that
// ask for the same tone in one chart, such as a line and the band around it, stay together. Neutral is never handed
// out, so any number of subjects may ask for it.
func (r *Report) AssignTones() {
	t := toning{ofSubject: map[string]Tone{}, uses: map[Tone]int{}}
	// A chart of one colour goes last, since it can be read in grey if the palette runs out.
	for _, plain := range []bool{false, true} {
		var charts []*Chart
		for i := range r.Charts {
			if c := &r.Charts[i]; c.hasOneTone() == plain {
				charts = append(charts, c)
			}
		}
		for _, c := range charts {
			t.assign(c, plain)
		}
	}
}

func (c *Chart) hasOneTone() bool {
	return !slices.ContainsFunc(c.Series, func(s Series) bool { return s.Tone != c.Series[0].Tone })
}

// toning holds the tones that have been handed out.
type toning struct {
	ofSubject map[string]Tone
	uses      map[Tone]int
}

func (t *toning) assign(c *Chart, plain bool) {
	// given maps a tone that the chart asks for to the tone that it gets.
	given := map[Tone]Tone{Neutral: Neutral}
	inChart := map[Tone]bool{}
	for i := range c.Series {
		if tone, known := t.ofSubject[c.Series[i].subject()]; known {
			inChart[tone] = true
			if c.Series[i].Tone != Neutral {
				given[c.Series[i].Tone] = tone
			}
		}
	}
	// The wishes that can be met are met first, so that one clash does not push every later series along.
	for _, s := range c.Series {
		if _, settled := given[s.Tone]; !settled && t.uses[s.Tone] == 0 {
			given[s.Tone], inChart[s.Tone] = s.Tone, true
			t.uses[s.Tone]++
		}
	}
	for i := range c.Series {
		s := &c.Series[i]
		if _, known := t.ofSubject[s.subject()]; !known {
			if _, settled := given[s.Tone]; !settled {
				given[s.Tone] = t.spare(inChart, plain)
			}
			t.ofSubject[s.subject()] = given[s.Tone]
		}
		s.Tone = t.ofSubject[s.subject()]
	}
}

// spare hands out the least used tone that a chart does not have yet.
func (t *toning) spare(inChart map[Tone]bool, plain bool) Tone {
	best := Neutral
	for _, tone := range palette {
		if !inChart[tone] && (best == Neutral || t.uses[tone] < t.uses[best]) {
			best = tone
		}
	}
	if plain && t.uses[best] > 0 {
		return Neutral
	}
	inChart[best] = true
	t.uses[best]++
	return best
}
