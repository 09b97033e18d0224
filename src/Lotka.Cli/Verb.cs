using System.CommandLine;

namespace Lotka.Cli;

/// <summary>One of the program's commands, with the examples that its help shows.</summary>
internal sealed class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>More for the end of the help, such as a sample file. It is printed as it stands.</summary>
    public string? Details { get; set; }

    public void Add<TSettings>(SettingFlags<TSettings> flags) where TSettings : class, new() => flags.AddTo(this);
}
