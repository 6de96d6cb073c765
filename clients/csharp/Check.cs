using System;
using System.Net.Http;
using RcSections;

class Program
{
    static void Main(string[] arguments)
    {
        var client = new Client(arguments[0], new HttpClient());
        var answer = client.CheckAsync(new CheckRequest {
            Member = CheckRequestMember.Beam,
            Section = new Section {
                Shape = new Rectangle { Width_mm = 300, Height_mm = 600 },
                Concrete = new Concrete { Grade = "C30/37" },
                Steel = new Steel { Grade = "B500B" },
                Cover_mm = 35,
                Reinforcement = new Reinforcement[] {
                    new Row { Face = RowFace.Bottom, Count = 4, Diameter_mm = 20 },
                    new Row { Face = RowFace.Top, Count = 2, Diameter_mm = 16 },
                },
            },
            Links = new MemberLinks { Diameter_mm = 10, Spacing_mm = 150 },
            Loads = new[] { new MemberLoad { Id = "ULS", My_knm = 180, Vz_kn = 120 } },
        }).Result;
        var verdict = answer.Passed ? "passed" : "failed";
        Console.WriteLine(FormattableString.Invariant($"{verdict} {answer.Governing.Check} {answer.Utilisation:F3}"));
    }
}
