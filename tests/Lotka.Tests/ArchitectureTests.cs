using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Lotka.Tests;

public class ArchitectureTests
{
    private static readonly Architecture Library = new ArchLoader().LoadAssemblies(typeof(Estimate).Assembly).Build();

    // Every part may also use the root namespace.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Data"] = [],
        ["Models"] = [],
        ["Numerics"] = [],
        ["Optimization"] = ["Numerics"],
        ["Sampling"] = ["Numerics"],
        ["Compilation"] = ["Numerics", "Models"],
        ["Solvers"] = ["Numerics", "Models", "Compilation"],
        ["Analysis"] = ["Numerics", "Models", "Compilation", "Solvers"],
        ["Likelihood"] = ["Numerics", "Models", "Compilation", "Solvers", "Analysis", "Data"],
        ["Fitting"] = ["Numerics", "Models", "Compilation", "Solvers", "Analysis", "Data", "Likelihood", "Optimization", "Sampling"],
    };

    public static TheoryData<string> Parts => [.. MayUse.Keys.Where(part => part != "Fitting")];

    [Theory]
    [MemberData(nameof(Parts))]
    public void Dependencies_point_one_way(string part) =>
        Types().That().ResideInNamespaceMatching(Pattern([part]))
            .Should().NotDependOnAny(Types().That().ResideInNamespaceMatching(Pattern(MayUse.Keys.Except([part, .. MayUse[part]]))))
            .Check(Library);

    [Fact]
    public void The_root_namespace_depends_on_no_part() =>
        Types().That().ResideInNamespaceMatching("^Lotka$").Should()
            .NotDependOnAny(Types().That().ResideInNamespaceMatching(Pattern(MayUse.Keys))).Check(Library);

    [Fact]
    public void Every_part_has_a_rule() =>
        Assert.Equal(MayUse.Keys.Order(), Library.Types.Select(type => type.Namespace.FullName.Split('.'))
            .Where(name => name is ["Lotka", _, ..]).Select(name => name[1]).Distinct().Order());

    [Fact]
    public void The_library_has_no_terminal_and_no_charts() =>
        Assert.DoesNotContain(typeof(Estimate).Assembly.GetReferencedAssemblies(), name =>
            name.Name is "Spectre.Console" or "Plotly.NET" or "System.CommandLine");

    [Fact]
    public void The_library_uses_the_console_only_to_read_standard_input() =>
        Assert.All(Library.Types.Where(type => type.Dependencies.Any(dependency => dependency.Target.FullName == "System.Console")), type =>
            Assert.Equal("InputFile", type.Name));

    private static string Pattern(IEnumerable<string> parts) => $@"^Lotka\.({string.Join('|', parts)})(\.|$)";
}
