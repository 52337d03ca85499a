// Package ag34 reserves a variable annuity's death benefit guarantee by Actuarial Guideline 34.
package ag34

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:     "ag34",
		Name:    "AG 34",
		Place:   method.Reserve,
		Summary: "The reserve for a variable annuity's death benefit.",
		Fields: []*form.Field{
			deferred.Fields(),
			blocks.Fields(),
			assumptions.BasisFields(),
			reserving.ReinsuranceFields(),
			assumptions.ValuationLawFields(),
			markets.GridFields(),
		},
		Sections: []form.Section{
			blocks.Section,
			deferred.InForceSection,
			deferred.FundsSection,
			deferred.GuaranteeSection,
			deferred.StatutoryBasisSection,
			deferred.ChargesSection,
			deferred.SurrenderSection,
			deferred.MoreGuaranteeSection,
			deferred.ReinsuranceSection,
			{Title: "Drops and returns", Paths: declare.Under("basis", "drops", "returns")},
			deferred.ConventionsSection,
			deferred.MortalitySection,
			deferred.AnnuitizationSection,
			deferred.PaymentsSection,
			deferred.TransfersSection,
			deferred.LivingSection,
			markets.GridSection,
		},
		Sliders: []form.Slider{
			deferred.EquitySlider,
			deferred.RollUpSlider,
			deferred.InterestSlider,
			deferred.AgeSlider,
		},
		Sweeps: "general_account_reserve",
		Examples: []method.Example{
			{Name: "ag34-roll-up", Summary: "The account has lost a fifth of its value, while the guaranteed death " +
				"benefit has kept growing."},
			{Name: "ag34-return-of-premium", Summary: "The simplest guarantee, for an older owner whose account is " +
				"far below the premium."},
			{Name: "ag34-reinsured", Summary: "A step-up and a reset, with deaths paid in the middle of the year and " +
				"half of the risk reinsured."},
			{
				Name: "ag34-grid",
				Summary: "A heat map of what the guarantee adds to the reserve, by contract year and by how far the " +
					"guarantee is above the account.",
			},
		},
		ExampleFiles:  exampleFiles,
		Prepare:       prepare,
		PrepareVaried: prepareWithGrid,
		PrepareBlock:  blocks.EachContract(prepare),
	}
}

func prepare(v form.Values) (method.Calculation, error) { return read(v) }

func read(v form.Values) (*calculation, error) {
	c := &calculation{recovery: reserving.ReadRecovery(v), treaty: reserving.ReadTreaty(v)}
	var err error
	c.Case, err = reserving.ReadStatutory(v, reserving.AG34Parts)
	if err != nil {
		return nil, err
	}
	c.reserves = carvm.ReservesOf(&c.Start, c.Basis, c.recovery, c.treaty)
	return c, nil
}

type calculation struct {
	*reserving.Case
	recovery *carvm.Recovery
	treaty   *carvm.Treaty
	reserves carvm.Reserves
}

func (c *calculation) Figures() []report.Figure {
	v := c.reserves
	shown := []report.Figure{
		reporting.LeadFigure("total_reserve", "Total reserve",
			"All that the insurer must hold for this contract: the Separate Account Reserve plus the general account "+
				"reserve.", v.Total()),
		reporting.LeadFigure("separate_account_reserve", "Separate Account Reserve",
			"What the insurer would hold if the contract had no guarantee and no charge for one. It is the CARVM reserve.",
			v.SeparateAccount),
		reporting.LeadFigure("general_account_reserve", "General account reserve",
			"The extra that the insurer must hold from its own funds for the guarantee. It is the Integrated Reserve "+
				"less the Separate Account Reserve, but never below zero.",
			v.GeneralAccount()),
		reporting.MoneyFigure("integrated_reserve", "Integrated Reserve",
			"The present value of all of the benefits, including the guarantee, if the owner leaves on the date that "+
				"costs the insurer most.",
			v.Integrated),
	}
	if c.treaty != nil {
		shown = append(shown,
			reporting.LeadFigure("net_integrated_reserve", "Net of reinsurance",
				"The Integrated Reserve after reinsurance. What the reinsurer pays on claims is taken off, and the "+
					"premiums paid to the reinsurer are added.",
				v.Net),
			reporting.LeadFigure("reinsurance_credit", "Reinsurance credit",
				"How much the reinsurance lowers the Integrated Reserve. It is negative if the reinsurance premiums "+
					"outweigh what the reinsurer pays.",
				v.Integrated-v.Net),
			reporting.LeadFigure("reinsurer_reserve", "Reinsurer's reserve",
				"What the reinsurer must hold: the greatest present value of its claims less its premiums, but never "+
					"below zero.",
				v.Reinsurer),
		)
	}
	return slices.Concat(shown, c.AccountFigures(v.SeparateAccount, false))
}

func (c *calculation) Describe(r *report.Report) {
	both := carvm.Integrate(&c.Start, c.Continuous(), c.recovery, c.treaty)
	dropped, netAssumedReturn := c.recovery.Reduce(&c.Start)
	reduced := deferred.FromValuationDate(&dropped, annuity.Project(dropped, netAssumedReturn))
	row := &both.Rows[both.Integrated.Winner(c.Basis.Timing).Row]
	r.Headline = c.headline(&both, reduced)
	r.Figures = append(r.Figures,
		reporting.MoneyFigure("reduced_account_value", "Account value after the drop",
			"What the account would be worth after the market drop that the rule assumes, in which each class of fund falls by a "+
				"prescribed share.", dropped.Value()),
		reserving.GreatestYear(c.WinningTime(&row.Period, row.Daily)),
	)
	r.Figures = append(r.Figures, reserving.TimingFigures(both.On(carvm.Curtate).Total(), both.On(carvm.Continuous).Total())...)

	unreduced := carvm.UnreducedProjection(&c.Start, c.Basis)
	reserves := reserving.Revalue(&c.Start, unreduced, func(account *annuity.Account) float64 {
		return carvm.ReservesOf(account, c.Later(account), c.recovery, nil).Total()
	})
	unreduced = deferred.FromValuationDate(&c.Start, unreduced)
	without := c.Start.WithoutGuarantee()
	bare := deferred.FromValuationDate(&without, carvm.Projection(&without, c.Basis))
	r.Charts = []report.Chart{atRiskChart(reduced), c.streamsChart(&both)}
	r.Tables = []report.Table{
		c.integratedTable(&both),
		c.reducedTable(reduced),
		reserving.ProjectionTable("unreduced", "Unreduced account",
			"The account with no drop, growing at the valuation rate less the insurer's charges. Streams B and C are "+
				"paid from this account.",
			unreduced, c.Basis),
		c.classTable(),
		reserving.DecrementTable(c.Start.Contract, both.SeparateAccount.Rows, c.Basis),
		c.StreamsTable("separate_account", "Separate Account Reserve", &both.SeparateAccount),
		reserving.ProjectionTable("projection", "Account without the guarantee",
			"The account as it would grow with no guarantee and no charge for one. The Separate Account Reserve is "+
				"based on this account.", bare,
			c.Basis),
		c.DurationTable(unreduced, reserves, both.SeparateAccount.Rows),
	}
	patterns := c.patterns(&both, &without)
	r.Tables = slices.Insert(r.Tables, 1, c.PatternTables(patterns.integrated)...)
	r.Tables = append(r.Tables, c.PatternTables(patterns.separate)...)
	r.Live = true
	r.Formulas = func() report.Formulas {
		return c.formulas(r, projections{reduced: reduced, unreduced: unreduced, bare: bare}, &both, patterns)
	}
	c.Warn(r)
	c.addGuidelineNotes(r)
	c.AddNotes(r, both.Unproven)
}

func (c *calculation) headline(v *carvm.Integration, reduced []deferred.Step) string {
	timing := c.Basis.Timing
	total := display.Dollars(v.On(timing).Total())
	added := v.On(timing).GeneralAccount()
	if c.treaty != nil {
		total += " before reinsurance"
	}
	switch {
	case !c.Start.Contract.DeathBenefit.Elected():
		return fmt.Sprintf("The insurer must hold %s. The contract has no death benefit guarantee, so this is the "+
			"CARVM reserve.", total)
	case added < 0.005:
		return fmt.Sprintf("The insurer must hold %s. The guarantee adds nothing, because %s.", total,
			c.whyNothingIsAdded(v, reduced))
	}
	text := fmt.Sprintf("The insurer must hold %[2]s, of which %[1]s is for the guarantee",
		reporting.SmallDollars(added), total)
	if atRisk := reduced[0].Closing.AtRisk(); atRisk >= 0.5 {
		return fmt.Sprintf("%s. After the market drop that the rule assumes, a death would cost it %s beyond what is in the account.",
			text, display.Dollars(atRisk))
	}
	return text + "."
}

func (c *calculation) whyNothingIsAdded(v *carvm.Integration, reduced []deferred.Step) string {
	everAtRisk := deferred.AnyStep(reduced[1:],
		func(s *deferred.Step) bool { return s.Opening.AtRisk()+s.Closing.AtRisk() > 0 })
	setBy := v.SeparateAccount.Winner(c.Basis.Timing).Row
	switch {
	case !everAtRisk:
		return "the account covers it in every year, even after the market drop that the rule assumes"
	case v.Rows[len(v.Rows)-1].A == 0:
		return "no death is paid while it is above the account"
	case v.Rows[setBy].A >= 0.005 && v.Rows[setBy].Integrated() < v.SeparateAccount.Rows[setBy].Total():
		return "its charge outweighs its expected claims up to the date that sets the reserve"
	}
	return "no later date of leaving would cost the insurer more, even with the guarantee's expected claims"
}

// Warn flags what casts doubt on the reserve.
func (c *calculation) Warn(r *report.Report) {
	deferred.WarnOfDeathBases(r, c.Written(), "reserve")
	deferred.WarnIfNobodyDies(r, c.Values, c.Start.Contract)
	if c.Start.Contract.DeathBenefit.Earnings != nil {
		r.Warnf(
			"AG 34 may not suit this contract, as its section II cautions. An earnings enhancement pays less when " +
				"markets fall, so the market drop that the rule assumes makes it look cheaper instead of dearer.")
	}
	c.Case.Warn(r)
}

func (c *calculation) addGuidelineNotes(r *report.Report) {
	contract := c.Start.Contract
	if contract.Charges.LivingBenefit > 0 {
		r.Notef(
			"The living benefit charge slows the account's recovery after the drop, because the guideline takes " +
				"every asset charge off that recovery. The charge has no other effect on this reserve.")
	}
	if *c.recovery != carvm.Guideline {
		r.Notef("The drops or returns differ from the guideline's, so this is not the prescribed reserve.")
	}
	if table := c.Values.Group("basis").
		Text("mortality"); table != "none" &&
		!strings.HasPrefix(table, "1994-va-mgdb") {
		r.Notef("AG 34 prescribes the 1994 VA MGDB mortality table, and this case uses another.")
	}
	if c.Start.Averaging() {
		r.Notef(
			"Transfers between funds are applied only to the account with no drop. The guideline bases the drop and " +
				"the recovery on today's mix of funds.")
	}
	r.Notef("This follows the American Academy of Actuaries' October 2003 draft revision of AG 34.")
}
