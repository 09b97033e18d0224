using System.Text.RegularExpressions;

namespace Lotka.Tests.Docs;

/// <summary>The C# blocks of every page, built as one program. Its argument names the page to run.</summary>
public sealed partial class PageProgram : IDisposable
{
    private readonly Workplace place = new();
    private readonly Lazy<string> built;

    public PageProgram() => built = new(Build);

    public string Assembly => built.Value;

    public void Dispose() => place.Dispose();

    internal static string NameOf(Page page) => "Page_" + NotLetter().Replace(page.Name, "_");

    /// <summary>
    /// Each block is a function inside the one before, so that it may use that one's variables or declare them anew.
    /// </summary>
    private static string Source(Page page)
    {
        string[] blocks = page.Blocks("csharp");
        string[][] parts = [.. blocks.Select(block => FirstType().Split(Using().Replace(block, ""), 2))];
        string statements = parts.Index().Reverse().Aggregate("", (inner, part) =>
            $"Block{part.Index}();\nvoid Block{part.Index}()\n{{\n{part.Item[0]}\n{inner}\n}}");
        return $$"""
            {{string.Join('\n', blocks.SelectMany(block => Using().Matches(block)).Select(one => one.Value)
                .Distinct())}}
            namespace {{NameOf(page)}};
            static class Blocks { public static void Run() { {{statements}} } }
            {{string.Concat(parts.SelectMany(part => part.Skip(1)))}}
            """;
    }

    [GeneratedRegex(@"^using (static )?[\w.]+;", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"^(?=(?:(?:public|internal|file|sealed|static|readonly) )*(?:class|record|struct|enum) )",
        RegexOptions.Multiline)]
    private static partial Regex FirstType();

    [GeneratedRegex(@"\W")]
    private static partial Regex NotLetter();

    private string Build()
    {
        foreach (var page in Page.All)
            place.Write($"{NameOf(page)}.cs", Source(page));
        place.Write("Program.cs",
            """Type.GetType(args[0] + ".Blocks")!.GetMethod("Run")!.CreateDelegate<Action>()();""");
        string[] libraries = ["Lotka.Core", "Lotka.Reports", "Lotka.Learning"];
        var spaces = libraries.SelectMany(name => System.Reflection.Assembly.Load(name).ExportedTypes)
            .Select(type => type.Namespace);
        place.Write("Pages.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>Exe</OutputType>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>annotations</Nullable>
              </PropertyGroup>
              <ItemGroup>
                <Using Include="{string.Join(';', spaces.Distinct())}" />
                <ProjectReference Include="{Folders.Repository}/src/*/*.csproj"
                                  Exclude="{Folders.Repository}/src/Lotka.Cli/*" />
              </ItemGroup>
            </Project>
            """);
        place.UseBuiltLibraries();
        place.Run("", "dotnet", "build", "--verbosity", "quiet");
        return place[$"bin/{Workplace.Configuration}/net10.0/Pages.dll"];
    }
}
