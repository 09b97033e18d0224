using System.Text.Json.Nodes;
using Lotka.Cli;

namespace Lotka.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record Run(int Exit, string Out, string Error)
{
    public JsonNode Json =>
        Exit is 0 or 3 ? JsonNode.Parse(Out) : throw new InvalidOperationException($"Exit {Exit}: {Error}");

    public static Run Lotka(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exit = Program.Run(arguments, new Terminal(output, error));
        return new Run(exit, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit 2, no result, and a message that holds each of <paramref name="phrases"/>.</summary>
    public void IsRefusedWith(params string[] phrases)
    {
        Assert.True(Exit == 2, $"Exit {Exit}: {Out}{Error}");
        Assert.Empty(Out);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error));
    }
}
