#if UNITY_EDITOR
class Rig : MonoBehaviour {
    public Camera[] eyes, spares; /* a comment */
    List<Camera> all;
    string path = @"a\""b", raw = """c""", quote = "\"" + '\'';

    void OnRenderImage(RenderTexture a, RenderTexture b) {
        var own = GetComponent<Camera>();
        foreach (var eye in all) eye.cullingMask |= 1 << 3; // another
        eyes[0]?.gameObject.SetActive(own.enabled == true);
        Camera.main.GetUniversalAdditionalCameraData().cameraStack.Add(own);
        Destroy(gameObject.AddComponent<Camera>());
        SceneManager.LoadScene(1, LoadSceneMode.Additive);
    }
}
#endif
