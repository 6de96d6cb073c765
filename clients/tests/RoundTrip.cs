// Reads each request file into its generated class, calls the operation it is named after, and saves what C# received.
using System;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Threading.Tasks;
using Newtonsoft.Json;
using RcSections;

class RoundTrip
{
    static void Main(string[] arguments)
    {
        var client = new Client(arguments[0], new HttpClient());
        foreach (var path in Directory.GetFiles(".", "*.request"))
        {
            var name = Path.GetFileNameWithoutExtension(path);
            var method = typeof(Client).GetMethods().Single(m => m.Name == name + "Async" && m.GetParameters().Length == 1);
            var request = JsonConvert.DeserializeObject(File.ReadAllText(path), method.GetParameters()[0].ParameterType);
            var task = (Task)method.Invoke(client, new[] { request });
            task.Wait();
            var answer = task.GetType().GetProperty("Result").GetValue(task);
            File.WriteAllText(name + ".answer", JsonConvert.SerializeObject(answer));
        }
        try
        {
            var request = new MaterialsRequest { Concrete = new Concrete { Grade = "C3" }, Steel = new Steel { Grade = "B500B" } };
            client.MaterialsAsync(request).GetAwaiter().GetResult();
        }
        catch (ApiException<Problem> refusal)
        {
            Console.WriteLine(refusal.Result.Errors.First().Code);
        }
    }
}
