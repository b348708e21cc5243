// @ts-check
// Draws a model with three.js for the benchmark, which calls the two functions set on `window`.
import * as THREE from 'three';
import {GLTFLoader} from './node_modules/three/examples/jsm/loaders/GLTFLoader.js';

/** @typedef {[number, number, number]} Point */

const renderer = new THREE.WebGLRenderer({antialias: false});
const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera();

/**
 * @param {string} url
 * @param {{width: number, height: number, fov: number, near: number, far: number}} view
 * @returns {Promise<void>}
 */
async function load(url, {width, height, fov, near, far}) {
  renderer.setSize(width, height);
  Object.assign(camera, {aspect: width / height, fov, near, far});
  camera.updateProjectionMatrix();
  const sun = new THREE.DirectionalLight(0xffffff, Math.PI);
  sun.position.set(-1, 2, 1);
  scene.background = new THREE.Color(0x333333);
  scene.add(sun, new THREE.AmbientLight(0xffffff, 0.5), (await new GLTFLoader().loadAsync(url)).scene);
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
