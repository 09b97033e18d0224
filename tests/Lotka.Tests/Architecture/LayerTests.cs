using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Lotka.Tests.Architecture;

/// <summary>
/// The arrows between the core's folders. They are read from the compiled code, and laid to the files that it was
/// written in, since a released type keeps its namespace wherever its job has put it.
/// </summary>
public class LayerTests
{
    // Each folder may use these, whatever these may use, and the root.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        [SourceFile.Root] = [],
        ["Views"] = [],
        ["Files"] = [],
        ["Numerics"] = [],
        ["Data"] = ["Files", "Views"],
        ["Models"] = ["Files", "Views"],
        ["Optimization"] = ["Numerics"],
        ["Sampling"] = ["Numerics", "Views"],
        ["Compilation"] = ["Numerics", "Models"],
        ["Solvers"] = ["Compilation"],
        ["Analysis"] = ["Solvers"],
        ["Likelihood"] = ["Analysis", "Data"],
        ["Reproduction"] = ["Likelihood"],
        ["Planning"] = ["Likelihood", "Optimization", "Sampling"],
        ["Inference"] = ["Planning", "Reproduction"],
        ["Results"] = ["Inference"],
        ["Storage"] = ["Results"],
        ["Checking"] = ["Storage"],
        ["Forecasting"] = ["Storage"],
        ["Interventions"] = ["Storage"],
        ["Regions"] = ["Storage"],
        ["Fitting"] = ["Checking", "Forecasting", "Interventions", "Regions"],
    };

    private static readonly SourceFile[] Core = [.. SourceFile.Under(SourceFile.Core)];
    private static readonly Lazy<HashSet<Use>> Uses = new(ReadUses);

    [Fact]
    public void Every_folder_has_a_rule() =>
        Assert.Equal(MayUse.Keys.Order(), Core.Select(file => SourceFile.PartOf(file.Path)).Distinct().Order());

    [Fact]
    public void The_rules_have_no_cycle() =>
        Assert.All(MayUse, rule => Assert.DoesNotContain(rule.Key, rule.Value.SelectMany(Allowed)));

    [Fact]
    public void Code_follows_the_arrows() =>
        Assert.Equal("", string.Join('\n', Uses.Value.Where(use => !Allowed(use.From).Contains(use.To))));

    [Fact]
    public void The_uses_that_the_arrows_are_held_against_are_found()
    {
        Assert.Contains(new Use("Inference", "InferenceTask", "Planning", "FitSettings"), Uses.Value);
        Assert.Contains(new Use("Fitting", "FitResult", "Storage", "FitFolder"), Uses.Value);
        Assert.Contains(new Use("Results", "FitRun", "Inference", "ModeSearch"), Uses.Value);
    }

    // Constants leave no trace in compiled code.
    [Fact]
    public void Namespaces_are_named_along_the_arrows() => Assert.Equal("", string.Join('\n', Core.SelectMany(file =>
        file.Matching(line => Regex.Matches(line, @"(?:^using Lotka\.|(?<![\w.])Lotka\.)(\w+)")
            .Select(match => match.Groups[1].Value).Where(part => part != "Fitting" && MayUse.ContainsKey(part))
            .Any(part => !Allowed(SourceFile.PartOf(file.Path)).Contains(part))))));

    [Fact]
    public void A_file_is_in_its_folders_namespace_unless_it_was_released_in_another()
    {
        string[] released =
            File.ReadAllLines(Path.Combine(Folders.Repository, SourceFile.Core, "PublicAPI.Shipped.txt"));
        bool IsHome(SourceFile file) => SourceFile.PartOf(file.Path) is var part && part == SourceFile.Root
            ? file.Namespace == "Lotka"
            : $"{file.Namespace}.".StartsWith($"Lotka.{part}.", StringComparison.Ordinal);
        Assert.Empty(Core.Where(file => !IsHome(file))
            .SelectMany(file => file.Types.Select(type => $"{file.Namespace}.{type}")).Except(released));
    }

    // Within the namespace Lotka, a program would find the folder in place of the type.
    [Fact]
    public void No_folder_has_the_name_of_a_public_type() => Assert.Empty(
        MayUse.Keys.Intersect(typeof(Estimate).Assembly.GetExportedTypes().Select(type => type.Name)));

    [Fact]
    public void The_core_has_no_terminal_and_no_charts() =>
        Assert.DoesNotContain(typeof(Estimate).Assembly.GetReferencedAssemblies(), name =>
            name.Name is "Spectre.Console" or "Plotly.NET" or "System.CommandLine");

    [Fact]
    public void The_libraries_use_the_console_only_to_read_standard_input() => Assert.All(
        SourceFile.Under(SourceFile.Core, "src/Lotka.Reports", "src/Lotka.Learning")
            .SelectMany(file => file.Matching(line => Regex.IsMatch(line, @"\bConsole\."))),
        line => Assert.Contains("InputFile.cs", line));

    [Fact]
    public void The_command_line_sees_the_public_api_alone() => Assert.DoesNotContain(
        new[] { typeof(Estimate), typeof(Lotka.Reports.Chart), typeof(Lotka.Learning.Forecast) }
            .SelectMany(type => type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()),
        friend => friend.AssemblyName.Equals(typeof(Lotka.Cli.Terminal).Assembly.GetName().Name,
            StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> Allowed(string part) =>
        [part, SourceFile.Root, .. MayUse[part].SelectMany(Allowed).Distinct()];

    private static TypeReference Outermost(TypeReference type) =>
        type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<TypeReference> Within(TypeReference type) => type switch
    {
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Within)],
        TypeSpecification wrapped => Within(wrapped.ElementType),
        _ => type.IsGenericParameter ? [] : [type],
    };

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
    [
        method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static HashSet<Use> ReadUses()
    {
        using var module =
            ModuleDefinition.ReadModule(typeof(Estimate).Assembly.Location, new() { ReadSymbols = true });

        // A type with parts in several folders belongs to the lowest.
        var homes = Core.SelectMany(file => file.Types.Select(type => (Name: $"{file.Namespace}.{type}", file.Path)))
            .GroupBy(type => type.Name, type => SourceFile.PartOf(type.Path))
            .ToDictionary(parts => parts.Key, parts => parts.MinBy(part => Allowed(part).Count()));
        string Home(TypeReference type) => homes.GetValueOrDefault(Outermost(type).FullName.Split('`')[0]);
        string Place(MethodDefinition method) =>
            method.DebugInformation.SequencePoints.FirstOrDefault()?.Document.Url is { } url
                && !url.EndsWith(".g.cs", StringComparison.Ordinal)
                ? SourceFile.PartOf(url)
                : Home(method.DeclaringType);

        HashSet<Use> uses = [];
        foreach (var type in module.GetTypes()
            .Where(type => Outermost(type).Namespace.StartsWith("Lotka", StringComparison.Ordinal)))
        {
            Assert.True(Home(type) is not null, $"No file declares {type}.");
            void Add(string from, IEnumerable<TypeReference> used, string to = null) => uses.UnionWith(
                used.SelectMany(Within).Where(one => Home(one) is not null)
                    .Select(one => new Use(from, Outermost(type).Name, to ?? Home(one), Outermost(one).Name)));
            Add(Home(type), [.. type.Fields.Select(field => field.FieldType),
                .. type.Interfaces.Select(one => one.InterfaceType), type.BaseType ?? type]);
            foreach (var method in type.Methods)
            {
                object[] operands = [.. method.Body?.Instructions.Select(step => step.Operand) ?? []];
                Add(Place(method),
                [
                    .. Signature(method),
                    .. operands.OfType<TypeReference>(), .. operands.OfType<MethodReference>().SelectMany(Signature),
                    .. operands.OfType<FieldReference>()
                        .SelectMany(field => new[] { field.DeclaringType, field.FieldType }),
                ]);
                foreach (var called in operands.OfType<MethodDefinition>())
                    Add(Place(method), [called.DeclaringType], Place(called));
            }
        }
        return uses;
    }

    private sealed record Use(string From, string User, string To, string Used);
}
