using Lotka.Models;

namespace Lotka.Tests.Models;

public sealed class InterventionLineTests
{
    [Fact]
    public void A_models_own_lines_replace_the_inherited_ones_of_that_name_alone()
    {
        var model = Examples.Parse("model m extends ross-age\n"
            + "intervention bed_nets(cut = 0.2): b, exposure[g] *= 1 - cut * coverage");

        var nets = model.Interventions[0];
        Assert.Equal(["b", "exposure[child]", "exposure[youth]", "exposure[adult]"],
            nets.Changes.Select(change => change.Name));
        Assert.Equal(["cut"], nets.Settings.Keys);
        Assert.Equal(3, model.Interventions.Single(rule => rule.Name == "mass_treatment").Moves.Count);
    }

    [Fact]
    public void The_new_words_are_still_free_as_names()
    {
        var model = Examples.Parse("""
            model m extends ross
            index covariate in 1 .. 2
            parameter coverage = 0.1
            parameter efficacy[covariate] = 0.2
            population others: intervention = 1, X
            intervention -> X : coverage * efficacy[1] each
            intervention, X -> : coverage each
            """);

        Assert.Equal(2, model.Flows.Count(flow => flow.From?.Name == "intervention"));
        Assert.Equal(2, model.Members("efficacy").Length);
    }

    [Fact]
    public void A_copy_without_the_lines_borrows_them_only_while_its_flows_are_the_catalogues()
    {
        string old = string.Join('\n', Model.Load("ross").Text.Split('\n')
            .Where(line => !line.StartsWith("intervention", StringComparison.Ordinal)));
        int Count(string text) => Examples.Parse(text).WithCatalogueInterventions().Interventions.Count;

        Assert.Equal(5, Count(old.Replace("0.25", "0.4") + "model child extends ross\nparameter x = 1"));
        Assert.Equal(0, Count(old.Replace("r each", "2 * r each")));
        Assert.Equal(0, Count(old.Replace("model ross", "model mine")));
    }

    [Theory]
    [InlineData("intervention nets: aa *= 2", "column 20", "Did you mean a?")]
    [InlineData("intervention nets: a *= 1 - eficacy", "eficacy is not declared")]
    [InlineData("intervention nets: I_h *= 0.5", "I_h -> : coverage")]
    [InlineData("intervention nets: I_h -> I_m : coverage", "within one population")]
    [InlineData("intervention nets(coverage = 1): a *= 2", "given by each scenario")]
    [InlineData("intervention nets: a *= 2\nintervention nets: a += 1", "already changes a on line 2")]
    [InlineData("intervention nets a *= 2", "expected \":\"")]
    public void A_mistake_gets_its_place_and_a_fix(string lines, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(() => Examples.Parse($"model m extends ross\n{lines}")).Message;

        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }
}
