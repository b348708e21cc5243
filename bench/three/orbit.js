// @ts-check
// Draws a model with three.js for the benchmark, which calls the two functions set on `window`.
import * as THREE from 'three';
import {GLTFLoader} from './node_modules/three/examples/jsm/loaders/GLTFLoader.js';

/** @typedef {[number, number, number]} Point */
/** @typedef {{texture: string, center: Point, side: number, tiles: number, shadowMapSide: number}} Stage */

/** @type {THREE.WebGLRenderer} */
let renderer;
const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera();

/**
 * Puts a textured floor under the model, and turns shadows on.
 * @param {Stage} stage
 * @param {THREE.DirectionalLight} sun
 * @returns {Promise<void>}
 */
async function addStage({texture, center, side, tiles, shadowMapSide}, sun) {
  renderer.shadowMap.enabled = true;
  scene.traverse((object) => (object.castShadow = object.receiveShadow = object instanceof THREE.Mesh));
  const map = await new THREE.TextureLoader().loadAsync(texture);
  Object.assign(map, {colorSpace: THREE.SRGBColorSpace, wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping});
  map.repeat.set(tiles, tiles);
  const floor = new THREE.Mesh(new THREE.PlaneGeometry(side, side), new THREE.MeshStandardMaterial({map, roughness: 0.8}));
  floor.position.set(...center);
  floor.rotation.x = -Math.PI / 2;
  floor.receiveShadow = true;
  scene.add(floor);
  sun.castShadow = true;
  sun.shadow.mapSize.set(shadowMapSide, shadowMapSide);
  sun.shadow.normalBias = side / shadowMapSide;
  Object.assign(sun.shadow.camera, {left: -side / 2, right: side / 2, bottom: -side / 2, top: side / 2, far: 2 * side});
}

/**
 * @param {string} url
 * @param {{width: number, height: number, fov: number, near: number, far: number}} view
 * @param {Stage | null} stage With one, edges are multisampled too.
 * @returns {Promise<void>}
 */
async function load(url, {width, height, fov, near, far}, stage) {
  renderer = new THREE.WebGLRenderer({antialias: stage !== null});
  renderer.setSize(width, height);
  Object.assign(camera, {aspect: width / height, fov, near, far});
  camera.updateProjectionMatrix();
  const sun = new THREE.DirectionalLight(0xffffff, Math.PI);
  sun.position.set(-1, 2, 1);
  scene.background = new THREE.Color(0x333333);
  scene.add(sun, new THREE.AmbientLight(0xffffff, 0.5), (await new GLTFLoader().loadAsync(url)).scene);
  if (stage) await addStage(stage, sun);
}

/**
 * @param {Point} position
 * @param {Point} target
 * @returns {string} the PNG, as a data URL
 */
function draw(position, target) {
  camera.position.set(...position);
  camera.lookAt(...target);
  renderer.render(scene, camera);
  return renderer.domElement.toDataURL('image/png');
}

Object.assign(window, {load, draw});
