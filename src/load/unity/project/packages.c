#include "load/unity/project/packages.h"

#include <string.h>

enum { GUID_PREFIX_LENGTH = 8 };

typedef struct PackageGroup {
    Supply supply;
    const char *names; // what follows "com.unity.", or the start of that if it ends in a dot
} PackageGroup;

// Unity's other packages supply code, and anybody else's anything.
static const PackageGroup groups[] = {
    {SUPPLY_NOTHING,
     "modules. ide. collab-proxy test-framework test-framework. testframework. testtools. "
     "ext.nunit package-manager-ui device-simulator multiplayer.center feature.development "
     "recorder ads analytics progrids formats.fbx mobile. quicksearch memoryprofiler toolchain. "
     "sysroot sysroot. nuget. mathematics burst collections editorcoroutines performance. "
     "2d.sprite 2d.tilemap 2d.psdimporter 2d.common 2d.path"},
    {SUPPLY_LISTED, "ugui textmeshpro timeline cinemachine postprocessing probuilder inputsystem "
                    "visualscripting ai.navigation splines shadergraph feature.2d 2d.animation "
                    "2d.spriteshape 2d.pixel-perfect render-pipelines.core "
                    "render-pipelines.universal render-pipelines.lightweight"},
    {SUPPLY_ANYTHING, "render-pipelines.high-definition visualeffectgraph polybrush terrain-tools "
                      "xr.interaction.toolkit xr.hands feature.vr feature.ar learn."},
};

// How the GUIDs of those packages' components, materials and textures start.
static const char listed_guids[] =
    // 2d.animation
    "097b551f 30ae93fb 57c008f9 77ac4ee3 a732f85e bc661bae bda7ebfc c29cff53 d9a419da ed8b1ae4 "
    "ef93bb9f fd469cc9 "
    // 2d.pixel-perfect
    "3e7d2363 6a160d83 "
    // 2d.spriteshape
    "503fd041 90539df1 9aa06092 "
    // postprocessing
    "3884f7a2 69e847bb 7a051dbd 8b9a305e 948f4100 a2960ffd c520d478 "
    // ai.navigation
    "1e3fdca0 35e95dc5 6eeb5dc0 7a5ac11c "
    // cinemachine
    "00b2d199 0544e7b1 0c11265b 0f7633c9 180ecf9b 1a8a05de 1e8b78ac 2588cc5d 28788538 28e2023a "
    "2adf148a 2d37e538 319d2fe3 325a6a30 33a51048 36d1163f 3adf4b57 3c9beda5 418e42c7 449ef5eb "
    "44d70cc2 450f466b 45e653ba 4700f9f0 4afa82ae 4d75924d 4eb4843b 4fa53a91 53258ad9 57744762 "
    "5bb7ed9b 625c14ee 65eebf71 68bb026f 6ad98045 6c26251a 729aad44 72ece51f 7cd5c543 82e62c82 "
    "886251e9 89875cdc 8c657da9 90eebaab 9384ab86 99a9c787 a076c17f a200b19c a2fba25a a4c41ac9 "
    "a7362d5a ac0b09e7 b617507d bd6043bd bd920fe8 be817a12 c5342500 c8204899 ca7de3ae cd438dd1 "
    "d62f748f dbe43d66 e46ac8d6 e501d18b e5eb80d8 f38bda98 f4044717 f453f694 f9dfa5b6 fa715579 "
    "fb7194dc "
    // inputsystem
    "01614664 424b6720 47e42d28 62156745 62899f85 6d545319 92ae37f8 afe3cda3 b16c6f78 c2fadf23 "
    "e31057ef e9d677f1 "
    // probuilder
    "077a003b 1ca002da 29966c3c 2b3b02d6 4717b199 4eb4b507 57444c07 6344bf96 69fbd00b 7b0368f3 "
    "8233d903 8cb4d6fe 978bbcf5 a1e97cbf bb977b12 bbb235ff c22777d6 c35693c0 cd4d30ee "
    // render-pipelines.core
    "06c0317e 11e59a3c 17251560 618b0e3f 6fa749f6 c6c2871f f52d1e53 "
    // render-pipelines.universal
    "073797af 0777d029 119f93d0 15d0c370 31321ba1 31d0dcc6 38f48a8d 474bcb49 5688ab25 594ea882 "
    "6a1143ee 7db70e0e 9875a245 9d020dac 9dfc825a a79441f3 a97c1056 b51db210 c88f5cea dfd93233 "
    "e823cd5b "
    // splines
    "222dc08d 29a074d5 2b74686b 8647d884 dab5c7d4 "
    // timeline
    "e52de21a "
    // ugui
    "020ee4c1 058cba83 07994bfe 0cd44c10 0d0b652f 1344c3c8 1511ccae 1aa08ab6 1ea10891 2a4db7a1 "
    "2c727e4c 2d49b7c1 2da0c512 2fafe2cf 30649d3a 306cc8c2 31a19414 3245ec92 32d40088 3312d773 "
    "34e15011 42610634 4e29b1a8 4f231c4f 56666c5a 59f81469 5f7201a1 6366ee97 67db9e8f 718966f9 "
    "76c392e4 7a79c4e2 7a981255 7b743370 86710e43 8a410b21 8a869552 9085046f 9541d86e a5c214e5 "
    "a6db4464 c49b4cc2 ca819640 cb7c939a cbab8835 cfabb044 d0b148fe d199490a dc42784c e19747de "
    "f4688fdb fe87c0e1 "
    // visualscripting
    "28cb3597 552f45a3 559342c7 765181c9 962d2c1d 9cabf1f5 aec68ea0 d2fe5546 e741851c efe58df8 ";

static bool names_include(const char *names, const char *name) {
    while (*names) {
        const size_t length = strcspn(names, " ");
        if (strncmp(names, name, length) == 0 && (names[length - 1] == '.' || !name[length])) {
            return true;
        }
        names += length + (names[length] == ' ');
    }
    return false;
}

static Supply supply_of(const char *name) {
    static const char unity[] = "com.unity.";
    if (strncmp(name, unity, strlen(unity)) != 0) {
        return SUPPLY_ANYTHING;
    }
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (names_include(groups[i].names, name + strlen(unity))) {
            return groups[i].supply;
        }
    }
    return SUPPLY_CODE;
}

void absent_packages_add(AbsentPackages *absent, const char *name) {
    const Supply supply = supply_of(name);
    absent->supply = supply > absent->supply ? supply : absent->supply;
    absent->has_sprites |= names_include("com.unity.2d.sprite com.unity.feature.2d", name);
}

static bool is_listed(const char *guid) {
    for (const char *listed = listed_guids; *listed; listed += GUID_PREFIX_LENGTH + 1) {
        if (strncmp(listed, guid, GUID_PREFIX_LENGTH) == 0) {
            return true;
        }
    }
    return false;
}

bool absent_packages_may_hold(const AbsentPackages *absent, const Field *reference) {
    // The fileID of an asset's main object gives away its class.
    enum { SHADER = 4800000, SCRIPTABLE_OBJECT = 11400000, SCRIPT = 11500000, SPRITE = 21300000 };
    const int64_t id = reference_id(reference);
    if (absent->supply == SUPPLY_ANYTHING || is_listed(reference_guid(reference))) {
        return true;
    }
    if (strcmp(reference->key, "m_Script") == 0) {
        return absent->supply >= SUPPLY_CODE || id != SCRIPT; // or else in a library of Unity's
    }
    if (id == SHADER || id == SCRIPTABLE_OBJECT || strcmp(reference->key, "m_Shader") == 0) {
        return absent->supply >= SUPPLY_LISTED;
    }
    return absent->has_sprites && id != SPRITE && strcmp(reference->key, "m_Sprite") == 0;
}
