using Lotka.Tests.Docs;

namespace Lotka.Tests.Packages;

/// <summary>The README's way to install Lotka, followed once from a git URL of the working tree as it is now.</summary>
public sealed class Installation : IDisposable
{
    // Only the tool's installation goes to a home of its own, so that builds still find NuGet's settings and cache.
    private const string Preamble = """
        set -euo pipefail
        dotnet() {
          if [ "$1" = tool ]; then DOTNET_CLI_HOME="$TOOL_HOME" command dotnet "$@"; else command dotnet "$@"; fi
        }

        """;

    private readonly Lazy<Workplace> installed;
    private readonly Workplace place = new();

    public Installation() => installed = new(Install);

    /// <summary>The folder in which the README's commands were run, with the installed tool on its path.</summary>
    internal Workplace Place => installed.Value;

    public void Dispose() => place.Dispose();

    internal static Run Follow(Workplace place, string page) =>
        place.Run("", "bash", place.Write("install.sh", Preamble + Assert.Single(new Page(page).Blocks("sh install"))));

    private Workplace Install()
    {
        place.Copy("", "origin");
        place.Run("origin", "git", "init", "--quiet");
        place.Run("origin", "git", "add", "--all");
        place.Run("origin", "git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit",
            "--quiet", "-m", "All");

        place.Variables["URL"] = new Uri(place["origin"]).AbsoluteUri;
        place.Variables["TOOL_HOME"] = Directory.CreateDirectory(place["home"]).FullName;
        place.PutOnPath(place["home/.dotnet/tools"]);
        Follow(place, "README.md");

        // From here on, only the packages are left of the clone.
        Directory.Delete(place["lotka/src"], recursive: true);
        return place;
    }
}
