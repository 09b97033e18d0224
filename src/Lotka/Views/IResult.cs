namespace Lotka.Views;

/// <summary>What every operation gives back: something to read, the cautions that go with it, and its JSON.</summary>
public interface IResult
{
    /// <summary>The result for people, without its warnings and notes.</summary>
    View View { get; }

    /// <summary>Reasons for caution.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>How the input was taken, and settings that changed nothing.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>The result as the command line prints it for programs.</summary>
    string ToJson();
}
