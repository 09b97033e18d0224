using System.Text.RegularExpressions;
using Lotka.Cli;
using Lotka.Files;

namespace Lotka.Tests.Storage;

public class PlatformTests
{
    private const int SharingViolation = unchecked((int)0x80070020);

    [Theory]
    [InlineData(@"C:\fits\gaza-2", @"C:\fits\gaza-2")]
    [InlineData(@"C:\My Fits\d'Ivoire & co", "\"C:\\My Fits\\d'Ivoire & co\"")]
    [InlineData(@"my fits\", "\"my fits\\\\\"")]
    [InlineData("say \"x\"", "\"say \"\"x\"\"\"")]
    [InlineData("it's $(calc)", "'it''s $(calc)'")]
    [InlineData("", "\"\"")]
    public void A_word_is_quoted_for_the_shells_of_Windows(string word, string typed) =>
        Assert.Equal(typed, ShellText.Word(word, windows: true));

    [Fact]
    public void A_POSIX_shell_reads_each_word_back()
    {
        string[] words =
            ["fits/a-1", "", "two words", "it's", "$(echo x)", "`echo x`", "a\\b", "\"", "*", "~", "a;b", "#", "é!"];
        if (OperatingSystem.IsWindows())
            return;
        using var place = new Workplace();
        string typed = string.Join(' ', words.Select(word => ShellText.Word(word, windows: false)));
        Assert.Equal(words, place.Run("", "sh", "-c", $"printf '%s\\n' {typed}").Out.Split('\n')[..^1]);
    }

    [Fact]
    public void A_rename_on_Windows_waits_for_a_file_to_be_let_go()
    {
        var (waited, done) = (0, false);
        void Rename() => done = waited switch
        {
            < 500 => throw new IOException("It is being used by another process.", SharingViolation),
            < 2000 => throw new UnauthorizedAccessException(),
            _ => true,
        };
        FileMoves.Retry(Rename, windows: true, pause => waited += pause);
        Assert.True(done);
        Assert.InRange(waited, 2000, 3000);
    }

    [Theory]
    [InlineData(true, SharingViolation, 15_000)]
    [InlineData(true, unchecked((int)0x80070070), 0)] // the disk is full
    [InlineData(false, SharingViolation, 0)]
    public void A_rename_that_cannot_succeed_fails(bool windows, int error, int patience)
    {
        int waited = 0;
        Assert.Throws<IOException>(() =>
            FileMoves.Retry(() => throw new IOException("", error), windows, pause => waited += pause));
        Assert.InRange(waited, patience, patience * 1.1);
    }

    [Fact]
    public void Nothing_renames_a_file_in_any_other_way() => Assert.Equal(
        ["FileMoves.cs"],
        Directory.GetFiles(Path.Combine(Folders.Repository, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => Regex.IsMatch(File.ReadAllText(file), @"\b(File|Directory)\.(Move|Replace)\(|\.MoveTo\("))
            .Select(Path.GetFileName));
}
