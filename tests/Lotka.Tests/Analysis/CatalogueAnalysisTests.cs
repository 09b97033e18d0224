using System.Text.RegularExpressions;
using System.Xml.Linq;
using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Models;
using Lotka.Reports.Pages;
using Lotka.Reports.Rendering;

namespace Lotka.Tests.Analysis;

/// <summary>What must hold for every model of the catalogue.</summary>
public class CatalogueAnalysisTests
{
    public static TheoryData<string> All => [.. Catalogue.Names];

    public static TheoryData<string> Infections =>
        [.. Catalogue.Names.Where(name => Model.Load(name).HasInfectionFlow)];

    [Theory]
    [MemberData(nameof(Infections))]
    public void Every_threshold_agrees_on_both_sides_of_the_critical_value(string name)
    {
        var model = Model.Load(name);
        string knob = model.WithRole(ParameterRole.Transmission)?.Name ?? "p";
        double? critical = CriticalValue.Of(model, knob).Value;
        Assert.Equal(name is "si" or "sei", critical is null);
        foreach (double value in critical is { } edge ? [0.9 * edge, 1.1 * edge] : new[] { 0.5 })
        {
            var result = new AnalysisResult(model.With([new(knob, value)]), new());
            bool spreads = !(value < critical);
            Assert.All(
                [
                    result.Analysis.Relation.R0 > 1, result.Analysis.GrowthRate > 0, result.Extinction.Probability < 1,
                    result.InfectionFreeStability.Verdict == "unstable",
                ],
                sign => Assert.Equal(spreads, sign));
            if (spreads && !model.IsDiscrete)
                Near.Relative(result.Analysis.GrowthRate.Value, result.InfectionFreeStability.Leading.Real, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Infections))]
    public void The_kernel_integrates_to_R0_and_solves_the_Euler_Lotka_equation(string name)
    {
        var analysis = new ModelAnalysis(Model.Load(name));
        double[] kernel = [.. GenerationKernel.Of(analysis.Relation, analysis.Model.IsDiscrete).Take(30_000)];

        // Weddle's rule, whose error is of the seventh order in the day.
        double[] weddle = [0.6, 1.5, 0.3, 1.8, 0.3, 1.5];
        double Weight(int day) => analysis.Model.IsDiscrete ? 1 : day == 0 ? 0.3 : weddle[day % 6];
        double Transform(double lambda)
        {
            int first = analysis.Model.IsDiscrete ? 0 : (int)analysis.Relation.Waits.Sum(wait => wait.Days);
            return kernel.Skip(first)
                .Select((density, day) => Weight(day) * density * Math.Exp(-lambda * (first + day))).Sum();
        }
        Near.Relative(1, Transform(analysis.GrowthRate.Value), 1e-3);
        if (analysis.R0 is { } r0)
            Near.Relative(r0, Transform(0), 1e-4);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_endemic_state_is_steady_and_the_page_shows_every_compartment(string name)
    {
        var result = new AnalysisResult(Model.Load(name), new());
        Assert.Equal(name is "sir" or "seir" or "reed-frost", result.Analysis.Endemic is null);
        if (result.Analysis.Endemic is { } state)
        {
            Assert.All(Slopes(result.Model, state), slope => Assert.InRange(Math.Abs(slope), 0, 1e-11 * state.Max()));
            Assert.Equal("stable", result.EndemicStability.Verdict);
        }
        string[] labels = [.. Regex.Matches(new FlowDiagram(result.Analysis).Markup(), "<svg.*?</svg>",
            RegexOptions.Singleline)
            .SelectMany(svg => XElement.Parse(svg.Value).Elements("text")).Select(text => text.Value.Split('[')[0])];
        Assert.All(result.Model.States, compartment => Assert.Contains(compartment.Name.Split('[')[0], labels));
        Assert.Contains("<svg", AnalysisPage.Of(result));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_printed_equations_read_back_as_the_models_slopes(string name)
    {
        var model = Model.Load(name);
        Assert.All(Run.Lotka("models", name, "--equations").Out.Split('\n'),
            line => Assert.InRange(line.Length, 0, 80));
        if (model.Flows.Any(flow => flow.IsDelay))
            return;
        string lines = string.Join('\n',
            new Equations(model).Changes.Select((equation, i) => $"output printed{i} = {equation.Right}"));
        double[] state = [.. model.States.Select((_, i) => 0.01 * (2 + Math.Sin(i)))];
        var printed = new ModelAnalysis(model.Extended(lines, "equations")).Outputs(state).ToDictionary();
        foreach (var (i, slope) in Slopes(model, state).Index())
            Near.Relative(slope + (model.IsDiscrete ? state[i] : 0), printed[$"printed{i}"], 1e-10, floor: 1e-6);
    }

    private static double[] Slopes(Model model, double[] state)
    {
        var formulas = new ModelGraph(new Graph(), model);
        return Array.ConvertAll(formulas.Slopes(Array.ConvertAll(state, formulas.Graph.Constant)).States,
            slope => slope.Value);
    }
}
