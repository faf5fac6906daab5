using OrgCronBridge.Core.Org;

namespace OrgCronBridge.Core.Tests;

public class DiarySexpTests
{
    [Theory]
    [InlineData("<%%(diary-float t 4 -1)>", "diary-float", "t|4|-1", "")]
    [InlineData("<%%(diary-date '(1 7) 1 t ) 9:30-10:00 >", "diary-date", "'(1 7)|1|t", " 9:30-10:00")]
    [InlineData("&%%(diary-cron-date \"0 9 * * *\") Text", "diary-cron-date", "\"0 9 * * *\"", "")]
    [InlineData("<%%(and (diary-float t 4 2) t) 19:00>", null, "", " 19:00")]
    [InlineData("<%%(diary-float t 4", null, "", "")]
    public void A_call_with_constants_is_taken_apart_and_any_sexp_keeps_its_time(string text, string? function, string arguments, string time)
    {
        var sexp = DiarySexp.In(text)!;
        Assert.Equal((function, arguments, time), (sexp.Function, string.Join('|', sexp.Arguments.Select(argument => argument.Text)), sexp.TimeText));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("<2026-03-04 Wed +1w>")]
    public void Anything_else_is_no_sexp(string? text) => Assert.Null(DiarySexp.In(text));
}
