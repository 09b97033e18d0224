namespace Lotka.Data.Words;

/// <summary>
/// Joins and removes accents. <see cref="string.Normalize()"/> does nothing under invariant globalization.
/// </summary>
internal static class Accents
{
    private const string Struck = "ØøĐđŁłı";
    private const string Unstruck = "OoDdLli";

    // A combining mark, then pairs: a letter, and that letter with the mark.
    private static readonly string[] Pairs =
    [
        "\u0300" + "AÀEÈIÌOÒUÙaàeèiìoòuùÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ",
        "\u0301" + "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ",
        "\u0302" + "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ",
        "\u0303" + "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ",
        "\u0304" + "AĀaāEĒeēIĪiīOŌoōUŪuū",
        "\u0306" + "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭẠẶạặИЙий",
        "\u0307" + "CĊcċEĖeėGĠgġIİZŻzż",
        "\u0308" + "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸЕЁеёІЇії",
        "\u0309" + "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
        "\u030A" + "AÅaåUŮuů",
        "\u030B" + "OŐoőUŰuű",
        "\u030C" + "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        "\u031B" + "OƠoơUƯuư",
        "\u0323" + "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ",
        "\u0326" + "SȘsșTȚtț",
        "\u0327" + "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        "\u0328" + "AĄaąEĘeęIĮiįUŲuų",
    ];

    public static char? Join(char letter, char mark)
    {
        foreach (string pairs in Pairs)
        {
            for (int i = 1; pairs[0] == mark && i < pairs.Length; i += 2)
            {
                if (pairs[i] == letter)
                    return pairs[i + 1];
            }
        }
        return null;
    }

    public static char Bare(char letter)
    {
        foreach (string pairs in Pairs)
        {
            for (int i = 2; letter > 127 && i < pairs.Length; i += 2)
            {
                if (pairs[i] == letter)
                    return Bare(pairs[i - 1]);
            }
        }
        return Struck.IndexOf(letter) is >= 0 and var struck ? Unstruck[struck] : letter;
    }
}
