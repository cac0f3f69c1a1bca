import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;

/** Posts {"ready": false} in each of HttpClient's ways, all of which offer h2c, and prints the answers. */
public class Post {
    public static void main(String[] arguments) throws Exception {
        var body = "{\"ready\": false}";
        var request = HttpRequest.newBuilder(URI.create(arguments[0]));
        var client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        var whole = BodyPublishers.ofString(body);
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body.getBytes()));
        request.header("Authorization", arguments[1]);
        for (var way : new HttpRequest[] {request.POST(whole).build(), request.POST(chunked).build()}) {
            System.out.println(client.send(way, BodyHandlers.ofString()).body());
        }
    }
}
